# Un estudio para seiner-optimizer. Lo que no se fija aquí viene del estudio base (extends).
# El dinero va en dólares, y los valores son los de Coloma (2007): ponga los suyos.
# Escriba los números con punto decimal y sin separar los miles.
extends: corrected

design:
  hold_t: {from: 25, to: 200, step: 25} # bodega en toneladas: un rango, una lista o un número
  speed_kn: [10, 11, 12] # velocidad en nudos

market:
  fish_usd_per_t: 100 # pescado, por tonelada
  diesel_usd_per_gal: 1.0 # por galón
  gasoline_usd_per_gal: 1.4

finance:
  hurdle_rate: 15% # el rendimiento que usted exige; 0.15 significa lo mismo
  debt_share: 70% # la parte que se pide prestada
  interest_rate: 10%
  loan_years: 10
  tax_rate: 25%

simulation:
  lives: 10000 # simulaciones
  years: 15

objective: irr_mean # o irr_p50, irr_p05, npv_mean_usd, p_above_hurdle

# Para usar el precio de un astillero, deje arriba una bodega y una velocidad, y ponga:
# investment:
#   quote_usd: 1100000

# Para probar varios valores de cualquier ajuste:
# sweep:
#   market.fish_usd_per_t: [100, 120, 140]
