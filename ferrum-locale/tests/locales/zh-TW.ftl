hello = { $name }，你好！
