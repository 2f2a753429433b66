# The published model on the one life that the study printed. It gives the study's 25.01%.
extends: published
fishery:
  sample_path: ../datasets/inputs/published_sample_path.csv
