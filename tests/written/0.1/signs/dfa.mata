@NFA-explicit
%Alphabet-enum $ "&" , "@" ^ e x Σ є ∈ ∗ 𝜀
%Initial q0
%Final q4
q0 $ q1
q0 "&" q1
q0 , q1
q0 "@" q1
q0 ^ q1
q0 e q1
q0 є q1
q0 ∈ q1
q0 𝜀 q1
q1 x q2
q2 ∗ q3
q3 Σ q4
