/* Assignments through pointers: LALR, but not SLR. */
%union { int address; }
%token <address> ID "identifier"
%type <address> place value

%%

statement: place '=' value  { store($1, $3); }
         | value
         ;
place:     '*' value        { $$ = $2; }
         | "identifier"
         ;
value:     place            { $$ = load($1); }
         ;
