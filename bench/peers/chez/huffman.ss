(import (chezscheme))

;; A tree is a letter or a pair of trees. A forest is a list of pairs of a weight and a tree.
(define (plant entry forest)
  (if (and (pair? forest) (<= (caar forest) (car entry)))
      (cons (car forest) (plant entry (cdr forest)))
      (cons entry forest)))
(define (grow forest)
  (if (null? (cdr forest))
      (cdar forest)
      (let ([a (car forest)] [b (cadr forest)])
        (grow (plant (cons (+ (car a) (car b)) (cons (cdr a) (cdr b))) (cddr forest))))))

(define (tally letters)
  (let ([counts (make-eq-hashtable)])
    (for-each (lambda (letter) (eq-hashtable-update! counts letter add1 0)) letters)
    (sort (lambda (a b) (< (car a) (car b))) (vector->list (hashtable-cells counts)))))
(define (tree-of letters)
  (grow (fold-left (lambda (forest count) (plant (cons (cdr count) (car count)) forest))
                   '()
                   (tally letters))))

(define (table root)
  (let ([codes (make-eq-hashtable)])
    (let walk ([tree root] [path '()])
      (if (pair? tree)
          (begin (walk (car tree) (cons #f path)) (walk (cdr tree) (cons #t path)))
          (eq-hashtable-set! codes tree (reverse path))))
    codes))

(define (decode root tree bits)
  (cond [(not (pair? tree)) (cons tree (decode root root bits))]
        [(null? bits) '()]
        [else (decode root (if (car bits) (cdr tree) (car tree)) (cdr bits))]))

(define (sample k)
  (map (lambda (i)
         (let ([n (remainder (* (+ (* k 20000) i 1) 48271) 65537)])
           (+ 97 (quotient (* (remainder n 26) (remainder (quotient n 26) 26)) 25))))
       (iota 20000)))

(define (one-round k)
  (let* ([letters (sample k)]
         [tree (tree-of letters)]
         [codes (table tree)]
         [bits (fold-right (lambda (letter rest) (append (eq-hashtable-ref codes letter #f) rest))
                           '()
                           letters)])
    (+ (length bits) (fold-left + 0 (decode tree tree bits)))))

(define (main n) (do ([k 1 (+ k 1)] [total 0 (+ total (one-round k))]) ((> k n) total)))

(printf "~a~%" (main (string->number (cadr (command-line)))))
