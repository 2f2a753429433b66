# The published catamaran, with the weight coefficient that it prints and all its welders paid.
extends: published
weights: {twin_k: 0.038}
building: {welders: 3}
