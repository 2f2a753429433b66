"""From hold and speed to particulars, net, machinery and investment."""
