// Reading a number as a person types it: 1,200.5 in English, and 1.200,5 in Spanish.

const PLAIN = /^(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;

const grouped = (mark) => new RegExp(`^[1-9]\\d{0,2}(\\${mark}\\d{3})+$`);

/**
 * Gives `{value}`, `{value: null}` for nothing, `{doubt: [small, large]}`, or `{}` for no number.
 *
 * A mark that can only be a decimal one is taken as such in either language, so 2.80 is 2,80.
 * 900.000 can be read two ways. It is read the language's way if that suits the field, whose
 * values are `large` or not; otherwise it is in doubt.
 */
export function parseNumber(text, language, large) {
  const bare = text
    .trim()
    .replace(/^(US)?\$\s*|\s*%$/gi, "")
    .replace("−", "-");
  if (!text.trim()) return { value: null };
  const sign = bare.startsWith("-") ? -1 : 1;
  const digits = bare.replace(/^[-+]/, "").replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "");
  if (THOUSANDS_OR_DECIMALS.test(digits)) {
    const whole = sign * Number(digits.replace(/[.,]/, ""));
    const isThousands = digits.includes(language === "es" ? "." : ",");
    if (large !== undefined && isThousands !== large) return { doubt: [whole / 1000, whole] };
    return { value: isThousands ? whole : whole / 1000 };
  }
  const value = Number(withPoint(digits).match(PLAIN)?.[0]);
  return Number.isFinite(value) ? { value: sign * value } : {};
}

function withPoint(digits) {
  for (const [group, decimal] of [",.", ".,"]) {
    const [whole, ...fraction] = digits.split(decimal);
    if (grouped(group).test(whole) && fraction.length <= 1) {
      return [whole.replaceAll(group, ""), ...fraction].join(".");
    }
  }
  return digits.replace(",", ".");
}
