"""One thin module a command. Heavy imports are made inside the command, to keep --help quick."""
