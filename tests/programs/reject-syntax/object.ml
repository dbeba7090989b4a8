let counter =
  object
    method get = 1
  end
