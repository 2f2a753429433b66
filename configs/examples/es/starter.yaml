# Su estudio. Tal como está, es el predefinido: un cerquero nuevo en Ecuador, a precios de 2025.
# Dígale lo que solo usted sabe. En un bloque de abajo, borre el "# " del comienzo de su primera
# línea y de cada línea que quiera usar, y ponga su cifra en lugar de ___.
# El dinero va en dólares. Escriba los números con punto decimal y sin separar los miles.
extends: ecuador-2025

## 1. Lo que desembarcan sus buques. Una línea por buque, en toneladas:
# fishery:
#   own_vessels:
#     - {hold_t: ___, landed_t: ___, refrigerated: false} # bodega, y desembarque de un año normal
#   quota_t: ___ # lo máximo que puede desembarcar al año el buque nuevo, si hay cuota

## 2. Sus precios. Sin precio del pescado, se toma como incierto dentro de un rango amplio.
# market:
#   fish_usd_per_t: ___ # lo que le pagan por tonelada
#   diesel_usd_per_gal: ___ # por galón
#   chilled_premium_usd_per_t: ___ # el sobreprecio del pescado refrigerado

## 3. Su dinero y el del banco. Escriba una tasa como 10%.
# finance:
#   max_equity_usd: ___ # sus fondos propios: se descarta el diseño que necesite más
#   debt_share: ___ # la parte que se pide prestada
#   interest_rate: ___ # el interés
#   loan_years: ___ # el plazo, en años
#   hurdle_rate: ___ # la rentabilidad anual que usted exige, con la inflación incluida

## 4. La cotización de un astillero, y el buque al que corresponde.
# investment:
#   quote_usd: ___
# design:
#   hold_t: ___ # bodega; sin cotización, una lista o un rango: {from: 100, to: 300, step: 25}
#   speed_kn: ___ # velocidad, en nudos
# vessel:
#   refrigerated: false # sin refrigeración

## 5. Costos propios, con el nombre que quiera.
# costs:
#   lines:
#     tasa_de_desembarque: {share_of_revenue: ___} # parte de la venta
#     hielo: {usd_per_t: ___} # por tonelada
#     reparación_mayor: {usd_per_year: ___, first_year: 8, every_years: 8} # cada 8 años

## Para probar varios valores de cualquier parámetro:
# sweep:
#   finance.tax_rate: [0%, 25%]
