# ¿Conviene reemplazar este buque, y cuándo? Ejecútelo con: seiner renewal ARCHIVO --lang es
# El buque y los precios son ILUSTRATIVOS. Ponga los suyos, con punto decimal y sin separar miles.
extends: corrected
name: Renovación (ilustrativa)

present: # el buque actual
  hold_t: 80 # bodega, en toneladas
  speed_kn: 10 # velocidad, en nudos
  net_fathoms: 320 # largo de la red, en brazas
  sale_value_usd: 180000 # lo que vale hoy, descontado el impuesto a la venta
  years_left: 8 # años que le quedan
  scrap_value_usd: 20000 # su valor al cabo de esos años
  upkeep_usd: 70000 # reparaciones del año 1, por encima de las de un buque nuevo
  upkeep_growth: 12% # lo que crecen cada año
  extra_fuel: 20% # combustible por encima del de un buque nuevo del mismo tamaño
  days_lost: 25 # por averías, de 190 días de trabajo al año
  next_drydock_year: 2 # año del próximo dique seco

# El buque nuevo es el mejor de esta malla por VAN medio. Para la oferta de un astillero, ponga
# una sola bodega, una sola velocidad e investment.quote_usd.
design:
  hold_t: {from: 75, to: 200, step: 25}
  speed_kn: 10

market:
  fish_usd_per_t: 150 # precio del pescado, por tonelada

simulation:
  years: 15 # el horizonte de todas las opciones

# Estos rangos reemplazan a los valores fijos de arriba. Borre el bloque para usar aquellos.
uncertain:
  market.fish_usd_per_t: {distribution: triangular, low: 120, mode: 150, high: 180}
  present.upkeep_usd: {distribution: pert, low: 40000, mode: 70000, high: 130000}
