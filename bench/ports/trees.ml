(* bench/programs/trees.sml. OCaml evaluates operands from the right, so `let` fixes the order. *)
open Support

type tree = Leaf | Node of tree * int * tree

let rec build depth key =
  if depth = 0 then Leaf
  else let left = build (depth - 1) (2 * key) in Node (left, key, build (depth - 1) (2 * key + 1))

let rec mirror = function
  | Leaf -> Leaf
  | Node (left, key, right) -> let first = mirror right in Node (first, key, mirror left)

let rec total = function
  | Leaf -> 0
  | Node (left, key, right) -> let first = total left in first - key + (2 * total right) land 65535

let () =
  let lasting = build 19 1 in
  of_rounds (400 * scale) (fun i -> total (mirror (build (10 + i mod 8) i)));
  of_rounds 1 (fun _ -> total lasting)
