(import (chezscheme))

(define (main n) n)

(printf "~a~%" (main (string->number (cadr (command-line)))))
