fun disable n = n + 100
