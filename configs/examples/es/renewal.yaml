# ¿Conviene reemplazar este buque, y cuándo? Ejecútelo con: seiner renewal ARCHIVO --lang es
# El buque es ILUSTRATIVO. Ponga el suyo, con punto decimal y sin separar miles. Los precios y los
# costos son los de ecuador-2025.
extends: ecuador-2025
name: Renovación (ilustrativa)

present: # el buque actual
  hold_t: 150 # bodega, en toneladas
  speed_kn: 10 # velocidad, en nudos
  age_years: 25 # la edad: junto con el tamaño, fija el mantenimiento y los años de dique seco
  sale_value_usd: 400000 # lo que vale, descontado el impuesto a la venta
  years_left: 8 # años que le quedan
  scrap_value_usd: 40000 # su valor al cabo de esos años
  upkeep_usd: 0 # reparaciones del año 1, por encima de las de un buque de su tamaño y edad
  extra_fuel: 20% # combustible por encima del de un buque nuevo del mismo tamaño
  days_lost: 10 # días de avería, además de los que ya reflejan sus desembarques

fishery:
  # La entrada con la bodega del buque actual lo representa. Añada también sus otros buques.
  own_vessels:
    - {hold_t: 150, landed_t: 3400, refrigerated: false} # toneladas en un año normal
  vessel_scatter: 0 # el mismo patrón y la misma tripulación. Borre esta línea si serán otros

# El buque nuevo es el mejor de la malla de ecuador-2025 por VAN medio. Para la oferta de un
# astillero, ponga una sola bodega y una sola velocidad en design, e investment.quote_usd.
vessel:
  refrigerated: false # sin refrigeración

simulation:
  years: 15 # el horizonte de todas las opciones
