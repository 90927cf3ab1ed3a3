(import (chezscheme))

(define-record-type (triple vec triple?)
  (nongenerative)
  (sealed #t)
  (fields (immutable x x) (immutable y y) (immutable z z)))
(define-record-type body (nongenerative) (sealed #t) (fields mass position velocity))

(define (plus a b) (vec (fl+ (x a) (x b)) (fl+ (y a) (y b)) (fl+ (z a) (z b))))
(define (minus a b) (vec (fl- (x a) (x b)) (fl- (y a) (y b)) (fl- (z a) (z b))))
(define (scale k a) (vec (fl* k (x a)) (fl* k (y a)) (fl* k (z a))))
(define (dot a b) (fl+ (fl* (x a) (x b)) (fl* (y a) (y b)) (fl* (z a) (z b))))

(define solar-system
  (list (make-body 40.0 (vec 0.0 0.0 0.0) (vec 0.0 0.0 0.0))
        (make-body 0.04 (vec 5.0 0.0 0.1) (vec 0.0 2.8 0.0))
        (make-body 0.01 (vec 0.0 9.5 -0.3) (vec -2.05 0.0 0.02))
        (make-body 0.002 (vec -19.0 0.0 0.2) (vec 0.0 -1.45 0.01))
        (make-body 0.002 (vec 0.0 -30.0 0.5) (vec 1.15 0.0 -0.01))))
(define dt 0.01)

(define (acceleration here bodies)
  (fold-left
    (lambda (total other)
      (let* ([d (minus (body-position other) here)] [square (dot d d)])
        (if (fl= square 0.0)
            total
            (plus total (scale (fl/ (body-mass other) (fl* square (flsqrt square))) d)))))
    (vec 0.0 0.0 0.0)
    bodies))

(define (step bodies)
  (map (lambda (b)
         (let ([faster (plus (body-velocity b) (scale dt (acceleration (body-position b) bodies)))])
           (make-body (body-mass b) (plus (body-position b) (scale dt faster)) faster)))
       bodies))

(define (energy bodies)
  (if (null? bodies)
      0.0
      (let ([b (car bodies)])
        (fl+ (fold-left
               (lambda (total other)
                 (let ([d (minus (body-position other) (body-position b))])
                   (fl- total (fl/ (fl* (body-mass b) (body-mass other)) (flsqrt (dot d d))))))
               (fl* 0.5 (body-mass b) (dot (body-velocity b) (body-velocity b)))
               (cdr bodies))
             (energy (cdr bodies))))))

(define (simulate n bodies) (if (= n 0) bodies (simulate (- n 1) (step bodies))))

(define (main n) (exact (flfloor (fl* (energy (simulate n solar-system)) 1e9))))

(printf "~a~%" (main (string->number (cadr (command-line)))))
