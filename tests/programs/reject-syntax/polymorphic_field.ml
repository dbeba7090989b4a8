type wrapper = {
  identity : 'a. 'a -> 'a;
}
