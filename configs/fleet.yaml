# The corrected model, with catch against size fitted to what Coloma's nine seiners landed.
# They held 130-310 t, and the two largest were also the only refrigerated ones: see docs/model/catch.md.
# To fit your own fleet: seiner backtest STUDY --vessels FILE --landings FILE --out FILE
extends: corrected
conventions:
  catch_basis: fleet
design:
  # Coloma's grid, carried on to the top of the fleet's range.
  hold_t: {from: 25, to: 300, step: 25}
