declaudeSearch("garden grow rye straw tomato won")
