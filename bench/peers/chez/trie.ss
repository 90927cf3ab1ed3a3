(import (chezscheme))

;; The empty trie is #f.
(define-record-type node (nongenerative) (sealed #t) (fields value even odd))

(define (half n) (ash n -1))

(define (lookup key trie)
  (cond [(not trie) 0]
        [(= key 0) (node-value trie)]
        [else (lookup (half key) (if (even? key) (node-even trie) (node-odd trie)))]))
(define (store key new trie)
  (define (change value even odd)
    (cond [(= key 0) (make-node new even odd)]
          [(even? key) (make-node value (store (half key) new even) odd)]
          [else (make-node value even (store (half key) new odd))]))
  (if trie (change (node-value trie) (node-even trie) (node-odd trie)) (change 0 #f #f)))

(define (collatz n memo)
  (let* ([small? (< n 100000)] [known (if small? (lookup n memo) 0)])
    (if (> known 0)
        (values known memo)
        (let-values ([(rest after) (collatz (if (even? n) (half n) (+ (* 3 n) 1)) memo)])
          (values (+ rest 1) (if small? (store n (+ rest 1) after) after))))))

(define (total n memo sum)
  (if (= n 0) sum (let-values ([(l after) (collatz n memo)]) (total (- n 1) after (+ sum l)))))

(define (main n) (total n (store 1 1 #f) 0))

(printf "~a~%" (main (string->number (cadr (command-line)))))
