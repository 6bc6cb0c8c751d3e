hello = { $name }様、こんにちは
items = { $count }点
long =
    一行目、
    二行目。
