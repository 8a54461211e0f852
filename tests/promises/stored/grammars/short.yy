%%
list: item list | item
item: 'a' | a
