# The published model on the one simulation that Coloma (2007) printed. It gives his 25.01%.
extends: published
fishery:
  sample_path: ../datasets/inputs/published_sample_path.csv
