"""Speed and memory. `make bench` measures all; `make bench ARGS="sweep"` one module."""
