declaudeSearch("|garden:  !|grow: #o|in: ,;|my:  +|rye: ,;|straw:  #|t: &^|tomato: !I|won:  e")
