(* bench/programs/red-black.sml. *)
open Support

module RedBlackMap (Key : sig type t val compare : t -> t -> int end) = struct
  type colour = Red | Black
  type 'a map = Empty | Node of colour * 'a map * (Key.t * 'a) * 'a map

  let rec find map key = match map with
    | Empty -> None
    | Node (_, left, (k, value), right) ->
        let order = Key.compare key k in
        if order < 0 then find left key else if order = 0 then Some value else find right key

  let balance colour left entry right = match colour, left, entry, right with
    | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
    | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
    | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
    | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
        Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
    | _ -> Node (colour, left, entry, right)

  let insert map key value =
    let rec into = function
      | Empty -> Node (Red, Empty, (key, value), Empty)
      | Node (colour, left, entry, right) ->
          let order = Key.compare key (fst entry) in
          if order < 0 then balance colour (into left) entry right
          else if order = 0 then Node (colour, left, (key, value), right)
          else balance colour left entry (into right) in
    match into map with
    | Node (_, left, entry, right) -> Node (Black, left, entry, right)
    | Empty -> Empty

  let rec fold f result = function
    | Empty -> result
    | Node (_, left, (_, value), right) -> fold f (f value (fold f result left)) right

  let histogram count next_key =
    let rec loop n map =
      if n = 0 then map
      else
        let key = next_key () in
        loop (n - 1) (insert map key (Option.value (find map key) ~default:0 + 1)) in
    loop count Empty
end

module IntMap = RedBlackMap (Int)
module StringMap = RedBlackMap (String)

let () =
  let names = Array.init 5000 (fun i -> "name" ^ string_of_int i) in
  of_rounds (6 * scale) (fun _ ->
      let numbers = IntMap.fold add 0 (IntMap.histogram 100000 (fun () -> below 50000)) in
      numbers + StringMap.fold add 0 (StringMap.histogram 30000 (fun () -> names.(below 5000))))
