// Only characters that Windows-1252 has.
%token PRIX "€"
%%
s: 'é' s // more
 | "€" { f();
 }
 ;
