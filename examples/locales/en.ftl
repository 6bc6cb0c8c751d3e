-shop = Marlwick

receipt = Your receipt
    .subject = Your { -shop } receipt, { $number }
    .preview = You paid { $total } on { DATETIME($paid, dateStyle: "long") }.
thanks = Thank you, { $name }
sending = We will wrap and send your <b>{ items }</b> within two working days.
items =
    { $count ->
        [one] { $count } item
       *[other] { $count } items
    }
order = Order
paid-on = Paid on
total = Total
view-order = View your order
questions = A question about your order? <link>Write to us</link>.
