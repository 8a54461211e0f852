%{
#include <stdio.h> /* %% } */
%}
%require "3.2"
%define api.pure full
%code requires { struct place { int line; }; }
%union { int number; char *text; }
%token <number> NUMBER 300 "number"
%token LE "<=" NAME
%type <std::vector<int>> lines
%destructor { free($$); } <text>
%expect 0
%nonassoc LE
%left '+' '-'
%right '^'
%precedence NEGATE
%start lines
%%
line: expr '\n' { printf("}\n"); /* } */ }
    | NAME { open(); } '=' { mark('}'); } expr '\n'
    | error '\n'
    | /* nothing */ '\n'
    ;
lines: %empty | lines line // no semicolon
expr[result]: "number"
    | expr[left] '+' expr { $result = $left + $3; }
    | expr '-' expr
    | expr '^' expr
    | expr "<=" expr
    | '-' expr %prec NEGATE
    | '(' expr ')' ;
%%
int main(void) { return yyparse(); }
