# Un estudio en el que no se conocen los precios, los costos ni el nivel de captura.
# Cada rango es ILUSTRATIVO: muestra cómo se escribe, y no es un pronóstico. Ponga los suyos.
#   seiner run ARCHIVO --out CARPETA --lang es
#   seiner analyze CARPETA --lang es
extends: corrected
name: Datos inciertos (rangos ilustrativos)

# Cada uno se sortea una vez por simulación, en lugar de su valor fijo, y vale para todos los diseños.
uncertain:
  market.fish_usd_per_t: {distribution: pert, low: 95, mode: 130, high: 170}
  market.diesel_usd_per_gal: {distribution: lognormal, mean: 1.1, sd: 0.25}
  fishery.catch_level: {distribution: triangular, low: 70%, mode: 100%, high: 115%}
  # Los gastos generales del astillero representan un sobrecosto, que crece con el buque.
  investment.overhead: {distribution: uniform, low: 20%, high: 45%}
  finance.interest_rate: {distribution: normal, mean: 10%, sd: 1.5%, low: 6%}

# Dentro de una simulación, los precios de cada año oscilan además en torno al nivel sorteado.
price_paths:
  fish_cv: 15%
  diesel_cv: 20%
  persistence: 0.6 # la parte de la oscilación de un año que pasa al siguiente
  correlation: 0.3
