"""Several trips: who goes in which, in what order, and which way each is served.

Sifting loses nothing, since each bound prices every dredger no later than any plan of that division can serve it, and
starts each later trip no later than it can start. Joining drops the first trips of a plan only for others of the same
division that are home no later and cost no more, or by those bounds. The search proves nothing: it only supplies real
plans. A front is proven once every division has been dropped, or solved in a pass with room to spare.

In a shift that has begun, a trip that is over takes nobody. One under way has a route from its tanker's place, with
what is aboard as its capacity: the dredgers behind it are stations with one way, and no minutes on the way out.
"""
