type shape =
  < width : int >
