%token IF ELSE GO
%expect 1
%%
s : IF s | IF s ELSE s | GO ;
