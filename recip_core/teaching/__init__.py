"""What the Learn page computes: a network to play with, the methods a step at a time, and a lesson."""
