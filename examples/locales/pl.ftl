### A model made this translation, and no speaker of the language has checked it.

receipt = Potwierdzenie zakupu
    .subject = Potwierdzenie zakupu w { -shop }, { $number }
    .preview = Płatność { $total } otrzymaliśmy { DATETIME($paid, dateStyle: "long") }.
thanks = Dziękujemy, { $name }
sending = Zapakujemy i wyślemy <b>{ items }</b> w ciągu dwóch dni roboczych.
items =
    { $count ->
        [one] { $count } produkt
        [few] { $count } produkty
        [many] { $count } produktów
       *[other] { $count } produktu
    }
order = Zamówienie
paid-on = Data płatności
total = Razem
view-order = Zobacz zamówienie
questions = Masz pytanie o zamówienie? <link>Napisz do nas</link>.
