# The catamaran as it was published, with the two errors that its totals rest on.
extends: corrected
weights: {twin_k: 0.036}
building: {welders: 1}
