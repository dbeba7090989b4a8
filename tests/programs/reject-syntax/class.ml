let origin = 0
class point = object end
