### A model made this translation.

photos =
    { $count ->
        [one] zdjęcie
        [few] { $count } zdjęcia
       *[many] { $count } zdjęć
    }
shared = { $name }: <b>{ photos }</b>.
