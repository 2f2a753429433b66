"""Sea water at 15 °C, and the units of speed and power."""

SEA_WATER_T_M3 = 1.025
VISCOSITY_M2_S = 1.188e-6
GRAVITY_M_S2 = 9.80665
M_S_PER_KN = 1852 / 3600
KW_PER_HP = 0.7457
