"""Why one value is refused, before it is known which setting it was given for."""

from optimizer.errors import Problem
from optimizer.text import Text


class RefusalError(ValueError):
    """The rest of a sentence whose subject is a setting's key, in English and Spanish.

    Give a `reason` where those words would not do beside a field of a form.
    """

    def __init__(self, en: str, es: str, reason: Text | None = None) -> None:
        super().__init__(en, es, reason)
        self.said = Text(en, es)
        self.reason = reason or Text(f"It {en}", es[:1].upper() + es[1:])

    def __str__(self) -> str:
        return self.said.en

    def hinted(self, hint: Text) -> "RefusalError":
        """With advice added to the sentence, but not to the reason."""
        return RefusalError(self.said.en + hint.en, self.said.es + hint.es, self.reason)

    def within(self, en: str, es: str) -> "RefusalError":
        """The refusal of a part of a value, after the words that lead to that part."""
        return RefusalError(f"{en} {self.said.en}", f"{es} {self.said.es}", self.reason)

    def problem(self, key: str, place: str, subject: Text | None = None) -> Problem:
        return Problem((subject or key) + (" " + self.said), key, place, self.reason)


def empty(what: Text) -> RefusalError:
    return RefusalError(
        f"is empty. Give it {what.en}, or remove the line.",
        f"está vacío. Indique {what.es}, o quite la línea.",
        Text("Enter {what}.", "Escriba {what}.").format(what=what),
    )


def not_a_setting(hint: Text) -> RefusalError:
    unknown = Text("There is no such setting.", "No existe ese parámetro.")
    return RefusalError("is not a setting.", "no es un parámetro.", unknown).hinted(hint)


def must_be(given: object, what: Text, reason: Text | None = None) -> RefusalError:
    return RefusalError(
        f"is {given}, but must be {what.en}.",
        f"es {given}, pero debe ser {what.es}.",
        reason or Text("It must be {what}.", "Debe ser {what}.").format(what=what),
    )
