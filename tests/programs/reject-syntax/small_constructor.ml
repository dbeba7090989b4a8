type colour =
  | red | green
