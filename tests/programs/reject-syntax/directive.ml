let one = 1;;
#use "other.ml";;
