let n = 3
for i = 1 to n do print_int i done
