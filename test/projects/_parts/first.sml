val first = Counter.next () plus 10
