let items = [
  1;
  "two" ]
