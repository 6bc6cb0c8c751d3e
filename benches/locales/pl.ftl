### A model made this translation.

title = Potwierdzenie zakupu
preview = Dziękujemy za zamówienie
thanks = Dziękujemy, { $name }!
received = Przyjęliśmy zamówienie na { $count ->
        [one] jeden produkt
        [few] { $count } produkty
       *[many] { $count } produktów
    } i wyślemy je w ciągu dwóch dni roboczych.
paid = Zapłacono { DATETIME($date, dateStyle: "long") }
item = Produkt
quantity = Ilość
price = Cena
view = Zobacz zamówienie
unsubscribe = Wypisz się
