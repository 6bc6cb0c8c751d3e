hello = Olá, { $name }!
