type 'a pair = 'a * 'a
  constraint 'a = int
