let file = open_in "data"
