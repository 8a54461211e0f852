%token N
%%
s : N '+' N ;
N : '1' ;
