grammar Settings;

options { language = Java; }
@header { import java.util.*; }

// The parser rules.
file : entry+ EOF ;
entry : key=NAME '=' value ';' { count++; } ;
value : NUMBER                           # Single
      | '[' (value (',' value)*)? ']'    # Several
      ;

NAME : LETTER+ ;
NUMBER : [0-9]+ ;
fragment LETTER : [a-z] ;
SPACE : [ \t\r\n]+ -> skip ;
