title = Your receipt
preview = Thanks for your order
thanks = Thanks, { $name }!
received = We have received your order of { $count ->
        [one] one item
       *[other] { $count } items
    } & will ship it within two working days.
paid = Paid on { DATETIME($date, dateStyle: "long") }
item = Item
quantity = Qty
price = Price
view = View order
unsubscribe = Unsubscribe
