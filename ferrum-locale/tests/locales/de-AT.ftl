-brand = Acme Österreich
hello = Servus, { $name }!
