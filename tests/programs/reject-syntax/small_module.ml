let one = 1
module stack = struct end
