@NFA-explicit
%Alphabet-auto
%Initial q0
%Final q2
q0 0 q1
q0 1 q0
q1 0 q1
q1 1 q2
q2 0 q1
q2 1 q0
