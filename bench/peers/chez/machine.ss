(import (chezscheme))

;; An instruction is the symbol of an operator or one of these records.
(define-record-type push (nongenerative) (sealed #t) (fields value))
(define-record-type fetch (nongenerative) (sealed #t) (fields slot))
(define-record-type store (nongenerative) (sealed #t) (fields slot))
(define-record-type loop (nongenerative) (sealed #t) (fields test body))

(define (expression e next)
  (record-case e
    [(number) (n) (cons (make-push n) next)]
    [(variable) (i) (cons (make-fetch i) next)]
    [(binary) (operator a b) (expression a (expression b (cons operator next)))]))
(define (statement s next)
  (record-case s
    [(assign) (i e) (expression e (cons (make-store i) next))]
    [(while) (test body)
     (cons (make-loop (expression test '()) (fold-right statement '() body)) next)]))

(define (set-slot i value slots)
  (if (= i 0) (cons value (cdr slots)) (cons (car slots) (set-slot (- i 1) value (cdr slots)))))
(define (slot i slots) (if (= i 0) (car slots) (slot (- i 1) (cdr slots))))

(define (run code stack slots)
  (if (null? code)
      (values stack slots)
      (let ([it (car code)] [next (cdr code)])
        (cond [(push? it) (run next (cons (push-value it) stack) slots)]
              [(fetch? it) (run next (cons (slot (fetch-slot it) slots) stack) slots)]
              [(store? it) (run next (cdr stack) (set-slot (store-slot it) (car stack) slots))]
              [(loop? it)
               (let-values ([(result unchanged) (run (loop-test it) '() slots)])
                 (if (eqv? (car result) 0)
                     (run next stack slots)
                     (let-values ([(empty after) (run (loop-body it) '() slots)])
                       (run code stack after))))]
              [else
               (let* ([b (car stack)]
                      [a (cadr stack)]
                      [value (case it [(add) (+ a b)] [(subtract) (- a b)] [else (remainder a b)])])
                 (run next (cons value (cddr stack)) slots))]))))

(define program
  '((while (variable 0)
      ((assign 2 (variable 0))
       (assign 3 (number 5040))
       (while (variable 3)
         ((assign 4 (binary remainder (variable 2) (variable 3)))
          (assign 2 (variable 3))
          (assign 3 (variable 4))))
       (assign 1 (binary add (variable 1) (variable 2)))
       (assign 0 (binary subtract (variable 0) (number 1)))))))

(define (main n)
  (let-values ([(stack slots) (run (fold-right statement '() program) '() (list n 0 0 0 0))])
    (slot 1 slots)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
